// A key presses the button that lists it in `aria-keyshortcuts`.

// What a focused control does with a key comes first.
function isTaken(key, target) {
  if (target.matches("input[type=text], select")) return true;
  if (key === "Space") return target.matches("button, summary, input[type=checkbox]");
  return key === "ArrowRight" && target.matches("input[type=range]");
}

export function listenToKeys() {
  const buttons = [...document.querySelectorAll("[aria-keyshortcuts]")];
  document.addEventListener("keydown", (event) => {
    const key = event.key === " " ? "Space" : event.key.replace(/^.$/, (one) => one.toUpperCase());
    if (event.ctrlKey || event.metaKey || event.altKey || isTaken(key, event.target)) return;
    const button = buttons.find((b) =>
      b.getAttribute("aria-keyshortcuts").split(" ").includes(key),
    );
    if (!button) return;
    event.preventDefault();
    button.click();
  });
  // Or after a click on Reset, the space bar would reset again where Play is meant.
  document.addEventListener("click", (event) => {
    if (event.detail) event.target.closest("button")?.blur();
  });
}
