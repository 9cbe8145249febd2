// If a rerun overrides a click on another page's link, a timer's update reaches a layout that Streamlit
// has cleared, and its front end throws and goes blank. `tasks.rerun` leaves only an instant for that.
// The browser has the work, so a reload mends it.

const LOST_LAYOUT = /^(Uncaught )?(Error: )?Bad delta path/;

export function reloadIfBlanked() {
  addEventListener("error", ({ message }) => LOST_LAYOUT.test(message) && location.reload());
}
