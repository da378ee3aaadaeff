// Writes the client's types from the OpenAPI document. With --print it only prints them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import openapiTS, { astToString } from 'openapi-typescript';
import { format, resolveConfig } from 'prettier';
import { buildIfNeeded, ROOT } from './prepare.js';

const TARGET = join(ROOT, 'libs/client/src/openapi.ts');
const HEADER = '// Generated from the OpenAPI document by `npm run generate`. Do not edit.\n\n';

await buildIfNeeded();
const { openApiDocument } = await import('#gateway');
// A field that has a default stays optional in a request.
const types = await openapiTS(await openApiDocument(), { defaultNonNullable: false });
const style = { ...(await resolveConfig(TARGET)), filepath: TARGET };
const text = await format(HEADER + astToString(types), style);
if (process.argv.includes('--print')) process.stdout.write(text);
else writeFileSync(TARGET, text);
