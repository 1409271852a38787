"""Times Stockpyl on a serial system. Reads the workload and prints the measurement, as JSON."""

import json
import sys
import time
from importlib.metadata import version

from stockpyl.demand_source import DemandSource
from stockpyl.sim import simulation
from stockpyl.supply_chain_network import serial_system


def main() -> None:
    """Builds the network and simulates it, without the progress bar and the checks."""
    workload = json.load(sys.stdin)
    start = time.process_time()
    network = serial_system(
        len(workload["holdingCost"]),
        local_holding_cost=workload["holdingCost"],
        stockout_cost=workload["stockoutCost"],
        shipment_lead_time=workload["shipmentLeadTime"],
        policy_type="BS",
        base_stock_level=workload["baseStockLevel"],
        demand_source=DemandSource(type="D", demand_list=workload["demand"]),
    )
    cost = simulation(network, len(workload["demand"]), progress_bar=False, consistency_checks="N")
    seconds = time.process_time() - start
    name = f"Stockpyl {version('stockpyl')}"
    json.dump({"name": name, "seconds": seconds, "cost": float(cost)}, sys.stdout)


main()
