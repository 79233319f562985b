// Without React, since it opens over the workbench and over GraphiQL alike.
import "../styles/token.css";

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

/** Stays open until it is given a token that the server accepts. */
export function askForToken(isAccepted: (token: string) => Promise<boolean>): Promise<string> {
  const input = element("input", { type: "password", required: true, pattern: " *[!-~]+ *", autocomplete: "off" });
  const verdict = element("p", { role: "alert" });
  const label = element("label", {}, "This server needs a token", input);
  const form = element("form", {}, label, element("button", {}, "Continue"), verdict);
  const dialog = element("dialog", { className: "token" }, form);
  // Nothing behind it works without a token, so Escape does not dismiss it.
  dialog.addEventListener("close", () => dialog.showModal());
  document.body.append(dialog);
  dialog.showModal();

  return new Promise((resolve) => {
    const submit = async (token: string): Promise<void> => {
      if (await isAccepted(token)) {
        dialog.remove();
        resolve(token);
      } else verdict.textContent = "The server does not know this token.";
    };
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      submit(input.value.trim()).catch(() => (verdict.textContent = "The server does not answer."));
    });
  });
}
