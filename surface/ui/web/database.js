// IndexedDB, with promises.

/**
 * Returns a function that begins a transaction on a database's one object store.
 * @param {string} database @param {string} store
 */
export function objectStore(database, store) {
  /** @type {Promise<IDBDatabase> | undefined} */
  let opened;
  /** @param {IDBTransactionMode} mode */
  return async (mode) => {
    if (!opened) {
      const opening = indexedDB.open(database);
      opening.onupgradeneeded = () => opening.result.createObjectStore(store);
      opened = resultOf(opening);
    }
    return (await opened).transaction(store, mode).objectStore(store);
  };
}

/** @param {IDBObjectStore} store @param {string} key @param {object} value */
export function putAndCommit(store, key, value) {
  store.put(value, key);
  // Asked for at once, it is carried out even if the tab closes.
  store.transaction.commit();
  return new Promise((resolve, reject) => {
    store.transaction.oncomplete = resolve;
    store.transaction.onabort = reject;
  });
}

/** @template Result @param {IDBRequest<Result>} request @returns {Promise<Result>} */
export function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
