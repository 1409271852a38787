import { createProgram } from "../../apps/cli/dist/program.js";

/** Every command with its arguments and flags, each indented under its owner. */
export function commandLines(command = createProgram()) {
  const choices = ({ argChoices = [] }) => argChoices.map((choice) => `  ${choice}`);
  const inner = [
    ...command.registeredArguments.flatMap((argument, place) => {
      const name = argument.name() + (argument.variadic ? "..." : "");
      return [
        `${place + 1}: ${argument.required ? `<${name}>` : `[${name}]`}`,
        ...choices(argument),
      ];
    }),
    ...command.options.flatMap((option) => [
      option.flags + (option.mandatory ? " (required)" : ""),
      ...choices(option),
    ]),
    // A hidden command is one that Haggle starts itself.
    ...command.commands
      .filter((each) => command.createHelp().visibleCommands(command).includes(each))
      .flatMap((each) => commandLines(each)),
  ];
  return [command.name(), ...inner.map((line) => `  ${line}`)];
}
