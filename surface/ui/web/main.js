// Streamlit calls this on every change of data.

const pictures = new WeakMap();

export default function ({ data, parentElement, setStateValue }) {
  let view;
  if (data.editor) {
    // The editor outlives its page, so that undo and the zoom survive a visit to another.
    if (window.surfaceEditor?.visitor !== data.editor) {
      window.surfaceEditor?.view.root.remove();
      window.surfaceEditor = { visitor: data.editor, view: new Editor(data) };
    }
    view = window.surfaceEditor.view;
  } else {
    if (!pictures.has(parentElement)) pictures.set(parentElement, new Picture(data));
    view = pictures.get(parentElement);
  }
  const remounted = view.root.parentNode !== parentElement;
  if (remounted) parentElement.append(view.root);
  view.update(data, setStateValue, remounted);
}
