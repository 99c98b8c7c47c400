// Every page works without this. It brings a refusal into view, narrows long lists of choices, and closes the menu.
{
  // A browser passes over `autofocus` when the address has a fragment, or when it restores a scroll position.
  const refusal = document.querySelector("main [role=alert][tabindex]") ?? document.querySelector("main [aria-invalid=true]");
  refusal?.focus();
}

// As the server matches names: case, accents, punctuation and gaps never matter.
const PLAIN_LETTERS = { ł: "l", ø: "o", đ: "d", ß: "ss", æ: "ae", œ: "oe" };
const fold = (text) => text.normalize("NFKD").toLowerCase().replace(/[łøđßæœ]/g, (letter) => PLAIN_LETTERS[letter]).replace(/[^\p{L}\p{N}]/gu, "");

for (const list of document.querySelectorAll(".many")) {
  if (list.children.length < 8) continue;
  const box = Object.assign(document.createElement("input"), { type: "search", placeholder: "Find a name" });
  box.setAttribute("aria-label", `Find a name in: ${list.closest("fieldset").querySelector("legend").textContent}`);
  box.addEventListener("input", () => {
    const sought = box.value.split(/\s+/).map(fold);
    for (const label of list.children) {
      const name = fold(label.textContent);
      label.hidden = !label.control.checked && !sought.every((word) => name.includes(word));
    }
  });
  // The box is no part of what is sent, so Enter in it must not send the form.
  box.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  list.before(box);
  // On a form that has come back, a tick below the box's edge would look lost.
  const ticked = list.querySelector(":checked")?.closest("label");
  if (ticked) list.scrollTop += ticked.getBoundingClientRect().top - list.getBoundingClientRect().top;
}

for (const menu of document.querySelectorAll(".more")) {
  for (const sort of ["click", "keyup"]) {
    document.addEventListener(sort, (event) => { if (!menu.contains(event.target)) menu.open = false; });
  }
  menu.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    menu.open = false;
    menu.querySelector("summary").focus();
  });
}
