// Under heavy load a progress timer's update can reach a layout that Streamlit has just cleared. Its
// front end then throws, and leaves the page blank. The browser has the work, so a reload mends it.

const LOST_LAYOUT = /^(Uncaught )?(Error: )?Bad delta path/;

export function reloadIfBlanked() {
  addEventListener("error", ({ message }) => LOST_LAYOUT.test(message) && location.reload());
}
