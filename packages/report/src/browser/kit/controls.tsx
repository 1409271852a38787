import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";

interface ToolbarProps {
  /** The titles of the links to the sections, by their ids. */
  readonly sections: Readonly<Record<string, string>>;
  readonly children?: ComponentChildren;
}

export function Toolbar({ sections, children }: ToolbarProps): VNode {
  return (
    <div class="toolbar">
      {children}
      <nav aria-label="Sections">
        {Object.entries(sections).map(([id, title]) => (
          <button key={id} type="button" class="quiet" onClick={() => goTo(id)}>
            {title}
          </button>
        ))}
      </nav>
      <button
        type="button"
        class="theme"
        aria-label="Switch between light and dark"
        onClick={switchTheme}
      >
        <svg width="16" height="16" viewBox="-8 -8 16 16" aria-hidden="true">
          <circle r="7" fill="none" stroke="currentColor" stroke-width="1.5" />
          <path d="M0,-7a7,7 0 0 1 0,14z" fill="currentColor" />
        </svg>
      </button>
    </div>
  );
}

/** Takes the eye and the keyboard to a section. */
export function goTo(id: string): void {
  const section = document.getElementById(id);
  section?.focus({ preventScroll: true });
  section?.scrollIntoView();
}

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  dataset.theme = (dataset.theme ?? system) === "dark" ? "light" : "dark";
}

interface SwitchProps<Choice> {
  readonly label: string;
  readonly choices: readonly Choice[];
  readonly chosen: Choice;
  readonly onChoose: (choice: Choice) => void;
}

export function Switch<Choice extends string>(props: SwitchProps<Choice>): VNode {
  return (
    <fieldset class="switch" aria-label={props.label}>
      {props.choices.map((choice) => (
        <button
          key={choice}
          type="button"
          aria-pressed={choice === props.chosen}
          onClick={() => props.onChoose(choice)}
        >
          {choice}
        </button>
      ))}
    </fieldset>
  );
}

/** A command line, with a button that copies it. Where that is not allowed, it is selected. */
export function Command({ text }: { readonly text: string }): VNode {
  const [copied, setCopied] = useState(false);
  const copy = async ({ currentTarget }: Event): Promise<void> => {
    const code = (currentTarget as Element).previousElementSibling as Element;
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
    } catch {
      getSelection()?.selectAllChildren(code);
    }
  };
  return (
    <div class="command">
      <code>
        {text
          .split(/( )/)
          .map((word, place) => (word === " " ? word : <span key={place}>{word}</span>))}
      </code>
      <button type="button" class="quiet" onClick={copy} onBlur={() => setCopied(false)}>
        {copied ? "Copied" : "Copy"}
      </button>
    </div>
  );
}

interface AgentPickerProps {
  readonly agents: readonly (readonly [value: string, label: string])[];
  readonly chosen: string;
  readonly onChoose: (value: string) => void;
}

export function AgentPicker({ agents, chosen, onChoose }: AgentPickerProps): VNode {
  return (
    <label>
      Agent
      <select value={chosen} onChange={(event) => onChoose(event.currentTarget.value)}>
        {agents.map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}
