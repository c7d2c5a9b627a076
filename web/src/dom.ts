/** The element of `index.html` that has this id. */
export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`the page has no ${type.name} called ${id}`);
  }
  return found;
}

/** A new element. Strings among its children are text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function onClick(id: string, act: () => void): void {
  byId(id, HTMLButtonElement).addEventListener("click", act);
}

/** Fills an element with HTML from the engine, in which all that an author wrote is text. Nothing else may be given. */
export function setTypeset(target: HTMLElement, html: string): void {
  target.innerHTML = html;
  for (const link of target.querySelectorAll("a")) {
    link.target = "_blank";
    link.rel = "noopener noreferrer";
  }
}

export function download(name: string, text: string): void {
  const link = element("a", "");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, 60_000);
}

/** Tells the visitor something, until they dismiss it or open another document. An empty message hides the last one. */
export function notify(message: string): void {
  byId("notice-text", HTMLElement).textContent = message;
  byId("notice", HTMLElement).hidden = message === "";
}
