import type { Fault } from "@haggle/world";
import type { ComponentChildren, VNode } from "preact";
import { titled } from "../../analysis/format.js";

interface FaultProps {
  readonly fault: Fault;
  readonly where: string;
  readonly children?: ComponentChildren;
}

export function FaultNote({ fault, where, children }: FaultProps): VNode {
  return (
    <li class="fault">
      <p>
        <strong>{titled(fault.kind)}</strong> in {fault.during} <span class="note">{where}</span>
      </p>
      <pre>{[fault.message, ...fault.stack].join("\n  ")}</pre>
      {children}
    </li>
  );
}
