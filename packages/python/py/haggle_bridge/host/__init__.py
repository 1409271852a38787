"""Python agents in a world that Haggle plays."""
