// A whole IndexedDB database as JSON, layout included. Both functions run in a page, with the bare IndexedDB API.

export async function dumpDatabase(name: string) {
  const result = (request) =>
    new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
  const database = await result(indexedDB.open(name));
  const stores = [];
  for (const storeName of database.objectStoreNames) {
    const store = database.transaction(storeName).objectStore(storeName);
    const indexes = [...store.indexNames].map((index) => [index, store.index(index).keyPath]);
    const [keys, values] = await Promise.all([result(store.getAllKeys()), result(store.getAll())]);
    stores.push({
      name: storeName,
      keyPath: store.keyPath,
      indexes,
      entries: keys.map((key, at) => [key, values[at]]),
    });
  }
  database.close();
  return JSON.stringify({ version: database.version, stores }, (_, value) =>
    value instanceof Uint8Array ? { base64: btoa(String.fromCharCode(...value)) } : value,
  );
}

export async function restoreDatabase([name, dump]: string[]) {
  const { version, stores } = JSON.parse(dump, (_, value) =>
    value?.base64 ? Uint8Array.from(atob(value.base64), (byte) => byte.charCodeAt(0)) : value,
  );
  const request = indexedDB.open(name, version);
  request.onupgradeneeded = () => {
    for (const { name, keyPath, indexes, entries } of stores) {
      const store = request.result.createObjectStore(name, { keyPath });
      for (const [index, path] of indexes) store.createIndex(index, path);
      for (const [key, value] of entries) store.put(value, keyPath ? undefined : key);
    }
  };
  await new Promise((resolve, reject) => Object.assign(request, { onsuccess: resolve, onerror: reject }));
  request.result.close();
}
