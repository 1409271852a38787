import type { QueueingAgent } from "haggle/queueing";

/** Last buffer, first served: each resource drains the furthest buffer that holds over `keep` jobs. */
export default function lastFirst({ keep = 0 }: { keep?: number } = {}): QueueingAgent {
  return {
    name: "last-first",
    start: ({ activities, resources }) => ({
      act(state) {
        const action = activities.map(() => 0);
        for (const resource of resources) {
          const chosen = resource.activities.findLast((activity) =>
            activities[activity].drains.every((buffer) => state[buffer] > keep),
          );
          if (chosen !== undefined) action[chosen] = 1;
        }
        return action;
      },
    }),
  };
}
