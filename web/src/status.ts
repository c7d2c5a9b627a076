// The line at the foot of the page, with the button that stops a computation.

import { byId } from "./dom.ts";
import type { View } from "./protocol.ts";

type State = "working" | "done" | "wrong" | "failed";

export function showStatus(state: State, message: string, canStop = false): void {
  const status = byId("status", HTMLElement);
  status.dataset.state = state;
  // A screen reader speaks each change.
  if (status.textContent !== message) {
    status.textContent = message;
  }
  byId("stop", HTMLButtonElement).hidden = !canStop;
}

export function showProgress(view: View): void {
  const errors = view.problems.filter((problem) => problem.severity === "error").length;
  const warnings = view.problems.length - errors;
  const parts = [counted(view.results, "result") + (view.unproved > 0 ? ` (${view.unproved} not proved)` : "")];
  if (errors > 0 || view.pending === 0) {
    parts.push(counted(errors, "error"));
  }
  if (warnings > 0) {
    parts.push(counted(warnings, "warning"));
  }
  if (view.pending > 0) {
    showStatus("working", [...parts, `${view.pending} to go`].join(", "), view.running.length > 0);
  } else {
    showStatus(errors > 0 ? "wrong" : "done", parts.join(", "));
  }
}

function counted(count: number, noun: string): string {
  return `${count === 0 ? "no" : count} ${noun}${count === 1 ? "" : "s"}`;
}
