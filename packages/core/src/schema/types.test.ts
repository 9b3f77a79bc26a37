import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

test("field names and stored records are typed from the user's record type", () => {
  const [compiler, file] = ['../../../../node_modules/typescript/bin/tsc', '../testing/typed-use.ts'].map((path) =>
    fileURLToPath(new URL(path, import.meta.url)),
  );
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2023'.split(' ');
  const { status, stdout } = spawnSync(process.execPath, [compiler, ...flags, file], { encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
