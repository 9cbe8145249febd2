// Links the modules, which come through Streamlit as text and so need no route or build step.

/** @param {{data: Record<string, string>}} mounting */
export default function ({ data: sources }) {
  /** @type {Map<string, string>} */
  const addresses = new Map();

  /** @param {string} name @returns {string} */
  function addressOf(name) {
    let address = addresses.get(name);
    if (!address) {
      const imports = /^((?:import|export)\b[^;]*?)"\.\/(\w+\.js)";/gm;
      const linked = sources[name].replace(
        imports,
        (_, head, other) => `${head}"${addressOf(other)}";`,
      );
      address = URL.createObjectURL(
        new Blob([linked, `//# sourceURL=${name}`], { type: "text/javascript" }),
      );
      addresses.set(name, address);
    }
    return address;
  }

  if (Reflect.has(globalThis, "surfaceModules")) return;
  Reflect.set(globalThis, "surfaceModules", import(addressOf("main.js")));
  dispatchEvent(new Event("surface-modules"));
}
