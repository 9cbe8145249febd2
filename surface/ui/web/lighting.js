// Pointing at a word with `data-lights` lights that layer of the picture. welcome.css dims the rest.

/** @param {Event} event */
function light({ target }) {
  const word = target instanceof Element ? target.closest("[data-lights]") : null;
  const role = word?.getAttribute("data-lights");
  const { dataset } = document.body;
  if (role && isDrawn(role)) {
    dataset.lit = role;
  } else if (dataset.lit) delete dataset.lit;
}

export function offerLighting() {
  addEventListener("pointerover", light);
}

/** A layer that is switched off would only leave the picture dim. @param {string} role */
function isDrawn(role) {
  const roles = role === "surface" ? [role, "overlapping"] : [role];
  return roles.some((name) => document.querySelector(`.surface-canvas [data-role="${name}"]`));
}
