import { Child } from './processes.js';

export function node(args, env = {}) {
  return new Child(process.execPath, args, { env });
}

export function withSandbox(code, env) {
  const script = `import { Sandbox } from 'lenh/testing'; ${code}`;
  return node(['--input-type=module', '--eval', script], env);
}
