// Plain JavaScript, started by its path, so that no bundler has to understand a worker.
import { readlinkSync } from 'node:fs';
import { workerData } from 'node:worker_threads';
import { newQuickJSWASMModuleFromVariant, newVariant, RELEASE_SYNC } from 'quickjs-emscripten';

/** @typedef {import('./messages').ScriptJob} ScriptJob */
/** @typedef {import('./messages').ScriptOutcome} ScriptOutcome */
/** @typedef {import('./messages').WorkerMessage} WorkerMessage */

/** @type {import('./messages').WorkerSetup} */
const { port, memoryBytes, longestText, stop } = workerData;

// QuickJS's own memory limit does not hold; the size of its WebAssembly memory does.
const stackAndStaticBytes = 6 * 2 ** 20;
const pages = (memoryBytes + stackAndStaticBytes) / 2 ** 16;
const wasmMemory = new WebAssembly.Memory({ initial: pages, maximum: pages });
const quickJs = await newQuickJSWASMModuleFromVariant(newVariant(RELEASE_SYNC, { wasmMemory }));

/** Runs inside the sandbox, so that only a short string ever comes out of it. */
const runner = `(function (body, inputJson, longest) {
  const { stringify } = JSON;
  try {
    Object.assign(globalThis, JSON.parse(inputJson));
    const value = body() ?? '';
    if (typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint') {
      return stringify({ text: String(value).slice(0, longest) });
    }
    if (value === false) return stringify({ text: '' });
    const kind = value instanceof Promise ? 'a promise' : Array.isArray(value) ? 'an array' : typeof value === 'object' ? 'an object' : 'a ' + typeof value;
    return stringify({ error: 'It must return text, not ' + kind + '.' });
  } catch (error) {
    if (error === null) throw error;
    const said = error instanceof Error ? String(error) : 'It threw: ' + (typeof error === 'object' ? stringify(error) : String(error));
    return stringify({ error: said.slice(0, 300), stack: String(error?.stack).slice(0, 2000) });
  }
})`;

/**
 * @param {ScriptJob} job
 * @returns {ScriptOutcome}
 */
function run({ script, inputJson }) {
  // A new runtime each time: nothing that one script leaves is seen by the next.
  const runtime = quickJs.newRuntime({ maxStackSizeBytes: 256 * 1024 });
  runtime.setInterruptHandler(() => Atomics.load(stop, 0) === 1);
  const vm = runtime.newContext();
  const start = vm.unwrapResult(vm.evalCode(runner, 'runner.js'));
  const handles = [start, vm.newString(inputJson), vm.newNumber(longestText)];
  // The opening stays on the first line, so line numbers are the author's.
  const body = vm.evalCode(`(function () {${script}\n})`, 'script.js', { type: 'global' });
  const result = body.error
    ? body
    : vm.callFunction(start, vm.undefined, body.value, ...handles.slice(1));

  const said = result.error
    ? describe(vm.dump(result.error))
    : JSON.parse(vm.getString(result.value));
  for (const handle of new Set([...handles, body, result])) handle.dispose();
  vm.dispose();
  runtime.dispose();

  if (typeof said.text === 'string') return { text: said.text.slice(0, longestText) };
  const line = Number(/script\.js:(\d+)/.exec(String(said.stack))?.[1]);
  const lastLine = script.split('\n').length;
  return { error: String(said.error).slice(0, 300), line: Math.min(line, lastLine) || undefined };
}

/** @param {{ name?: string, message?: string, stack?: string } | null} error */
function describe(error) {
  // With no memory left for an error object, QuickJS throws null.
  if (!error?.name) return { error: 'InternalError: out of memory' };
  return { error: `${error.name}: ${error.message}`, stack: error.stack };
}

/** @param {WorkerMessage} message */
function send(message) {
  port.postMessage(message);
}

function threadFolder() {
  try {
    return `/proc/${readlinkSync('/proc/thread-self')}`;
  } catch {
    return undefined;
  }
}

// WebAssembly is compiled at first use. That time is ours, not the first script's.
run({ script: 'return [a.b, `${1.5}`].join("-").replace(/-/, " ")', inputJson: '{"a":{"b":1}}' });

port.on('message', (/** @type {ScriptJob} */ job) => {
  send({ type: 'started' });
  try {
    send({ type: 'finished', outcome: run(job), healthy: true });
  } catch (error) {
    // The host's stack ran out inside QuickJS, or QuickJS gave up for lack of memory.
    const cause = error instanceof RangeError ? 'stack overflow' : 'out of memory';
    send({ type: 'finished', outcome: { error: `InternalError: ${cause}` }, healthy: false });
  }
});
send({ type: 'ready', threadFolder: threadFolder() });
