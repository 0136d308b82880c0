// Sliders that pick a frame drawn in advance, numeric self-checks, and pictures that fit on a tap.
"use strict";

function startExplorer(box) {
  const { controls, frames } = JSON.parse(box.dataset.content);
  const [picture, finding] = [box.querySelector("img"), box.querySelector("[role=status]")];
  const show = () => {
    const frame = frames[controls.reduce((n, control) => n * control.values.length + control.at, 0)];
    picture.style.visibility = frame.src ? "visible" : "hidden";
    if (frame.src) Object.assign(picture, { src: frame.src, alt: frame.alt });
    finding.innerHTML = frame.finding;
  };
  for (const control of controls.filter(control => control.values.length > 1)) {
    const row = document.createElement("label");
    row.innerHTML = `<span>${control.label}: <output></output></span>`;
    const input = row.appendChild(document.createElement(control.slider ? "input" : "select"));
    if (control.slider) Object.assign(input, { type: "range", min: 0, max: control.values.length - 1 });
    else input.append(...control.values.map((text, index) => new Option(text, index)));
    const read = () => {
      control.at = Number(input.value);
      if (!control.slider) return;
      row.querySelector("output").textContent = control.values[control.at];
      input.setAttribute("aria-valuetext", control.values[control.at]);
    };
    input.value = control.at;
    input.addEventListener("input", () => (read(), show()));
    read();
    picture.parentElement.before(row);
  }
}

function judge(typed, { expected, tolerance, slips, rounded, units }) {
  const parts = typed.trim().replace("−", "-").match(/^([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?)\s*(.*)$/i);
  if (!parts) return [false, "The answer is one number, such as 2.5, with its unit if you like."];
  if (!Object.hasOwn(units, parts[2])) return [false, "Not yet. Give one number, in the unit beside the box."];
  const given = Number(parts[1].replace(",", ".")) * units[parts[2]];
  const near = (value, share) => Math.abs(given - value) <= share * Math.max(Math.abs(given), Math.abs(value));
  if (near(expected, tolerance) || (rounded !== null && near(rounded, 1e-9))) return [true, "Right."];
  const slip = slips.find(([value]) => near(value, tolerance));
  if (slip) return [false, `Not yet. ${slip[1]}`];
  if (near(expected, 5 * tolerance)) return [false, "Not yet. It is close: keep more digits along the way."];
  return [false, "Not yet. Go through your steps again, or open the hint."];
}

function startSelfCheck(box) {
  box.querySelector("form").addEventListener("submit", event => {
    event.preventDefault();
    const [ok, message] = judge(box.querySelector("input").value, JSON.parse(box.dataset.content));
    const feedback = box.querySelector("[role=status]");
    Object.assign(feedback, { className: ok ? "right" : "wrong", textContent: `${ok ? "✓" : "✗"} ${message}` });
  });
}

function startPicture(picture) {
  let frame = picture.closest(".picture");
  if (!frame) {
    frame = Object.assign(document.createElement("div"), { className: "picture" });
    picture.replaceWith(frame);
    frame.append(picture);
  }
  picture.addEventListener("click", () => frame.classList.toggle("whole"));
}

document.addEventListener("DOMContentLoaded", () => {
  document.querySelectorAll(".explorer").forEach(startExplorer);
  document.querySelectorAll(".self-check").forEach(startSelfCheck);
  document.querySelectorAll(".cell_output img, .explorer img").forEach(startPicture);
});
