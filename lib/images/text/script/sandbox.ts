import { readFileSync } from 'node:fs';
import type { MessagePort, Worker } from 'node:worker_threads';
import { maxCharacters } from '@/lib/images/text/clean-text';
import { megabyte } from '@/lib/platform/bytes';
import { packagePath } from '@/lib/platform/package-root';
import type { ScriptJob, ScriptOutcome, WorkerMessage, WorkerSetup } from './messages';

export const scriptLimits = { milliseconds: 250, megabytes: 32 };

/** On a busy machine a script gets its share of processor time slowly, but never for longer than this. */
const longestWaitMs = 600;
/** QuickJS hears a request to stop between instructions, which a slow built-in can put off for ever. */
const graceMs = 40;

// Fetched at run time, because bundlers try to follow `new Worker` from an imported module.
const threads = process.getBuiltinModule('node:worker_threads');

/** One worker thread that runs one script at a time, and is ended when a script will not stop. */
export class Sandbox {
  /** False once the thread is gone. */
  alive = true;
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly stop = new Int32Array(new SharedArrayBuffer(4));
  private threadFolder: string | undefined;
  private listener: (message: WorkerMessage | Error) => void = () => {};

  constructor() {
    const { port1, port2 } = new threads.MessageChannel();
    const workerData: WorkerSetup = {
      port: port2,
      memoryBytes: scriptLimits.megabytes * megabyte,
      // More than is drawn, so that the caller can tell that it was cut.
      longestText: 2 * maxCharacters + 2,
      stop: this.stop,
    };
    this.port = port1;
    this.worker = new threads.Worker(packagePath('lib/images/text/script/worker.mjs'), {
      workerData,
      transferList: [port2],
      execArgv: [],
      env: {},
      // QuickJS prints when it gives up, which is no news for the server's log.
      stderr: true,
    });
    this.port.on('message', (message: WorkerMessage) => this.listener(message));
    this.worker.on('error', (error) => {
      this.end();
      this.listener(error);
    });
    this.worker.unref();
    this.port.unref();
  }

  /** The clock starts when the script does: starting the thread is not held against it. */
  run(job: ScriptJob): Promise<ScriptOutcome> {
    return new Promise<ScriptOutcome>((resolve, reject) => {
      let watch: NodeJS.Timeout | undefined;
      const settle = () => {
        clearInterval(watch);
        this.listener = () => {};
        this.port.unref();
      };

      this.listener = (message) => {
        if (message instanceof Error) {
          settle();
          reject(message);
        } else if (message.type === 'ready') {
          this.threadFolder = message.threadFolder;
        } else if (message.type === 'started') {
          watch = this.watchClock(() => {
            settle();
            this.end();
            resolve({ error: 'InternalError: interrupted' });
          });
        } else {
          settle();
          if (!message.healthy) this.end();
          resolve(message.outcome);
        }
      };
      Atomics.store(this.stop, 0, 0);
      this.port.ref();
      this.port.postMessage(job);
    });
  }

  end(): void {
    this.alive = false;
    this.port.close();
    void this.worker.terminate();
  }

  private watchClock(onTimeout: () => void): NodeJS.Timeout {
    const [startedAt, usedBefore] = [performance.now(), this.processorMs()];
    let stoppedAt = Infinity;
    return setInterval(() => {
      // After a stall of this thread, timers fire before the answer that is already waiting.
      const waiting = threads.receiveMessageOnPort(this.port);
      if (waiting) return this.listener(waiting.message as WorkerMessage);
      const waited = performance.now() - startedAt;
      const used = this.processorMs() - usedBefore;
      const spent = Number.isNaN(used) ? waited : used;
      if (spent >= scriptLimits.milliseconds || waited >= longestWaitMs) {
        Atomics.store(this.stop, 0, 1);
        stoppedAt = Math.min(stoppedAt, waited);
      }
      if (waited >= stoppedAt + graceMs) onTimeout();
    }, 10);
  }

  /** The processor time of the worker's thread. Only Linux tells it; elsewhere this is NaN. */
  private processorMs(): number {
    if (!this.threadFolder) return NaN;
    try {
      const file = `${this.threadFolder}/schedstat`;
      return parseInt(readFileSync(/* turbopackIgnore: true */ file, 'latin1'), 10) / 1e6;
    } catch {
      return NaN;
    }
  }
}
