/** Times whole runs of the command line, from the start of the process to the finished report. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { against, medians, numpyMs, type Row } from './speed-rounds.ts';

const CLI = join(import.meta.dirname, '../bin/pilot-sweep.js');
const PAPER_SCHEMES = ['random', 'bpso', 'ga', 'spv-pso', 'spv-vns-pso', 'spvg-pso', 'spvg-vns-pso'];
/**
 * Loaded before the command. The main thread exits last, so its peak, in kilobytes, is the one that stays.
 */
const RECORD_PEAK = `process.on('exit', () =>
  require('node:fs').writeFileSync(__dirname + '/peak', String(process.resourceUsage().maxRSS)));`;

interface Run {
  /** Wall-clock. */
  ms: number;
  /** Of the whole process: the workers are its threads. */
  peakMb: number;
}

/** Runs the text of a spec in a folder of its own. */
function run(spec: string, workers: number): Run {
  const folder = mkdtempSync(join(tmpdir(), 'pilot-sweep-bench-'));
  try {
    writeFileSync(join(folder, 'spec.yaml'), spec);
    writeFileSync(join(folder, 'peak.cjs'), RECORD_PEAK);
    const args = [
      '--require',
      './peak.cjs',
      CLI,
      'run',
      'spec.yaml',
      '--out',
      'out',
      '--workers',
      `${workers}`,
    ];
    const start = performance.now();
    execFileSync(process.execPath, args, { cwd: folder, stdio: 'pipe' });
    return {
      ms: performance.now() - start,
      peakMb: Number(readFileSync(join(folder, 'peak'), 'utf8')) / 1024,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function sweep(solvers: string[], users: number, instances: number, workers = 1): Run {
  const scenario = { preset: 'matos-tables', users };
  return run(JSON.stringify({ name: 'bench', seed: 1, instances, scenario, solvers }), workers);
}

function speedRow(measure: string, ours: number, theirs: number, atLeast: number): Row {
  return { measure, measured: against(ours, theirs), figure: theirs / ours, unit: '×', target: { atLeast } };
}

export function sweepRows(): Row[] {
  const perInstance = (solver: string, users: number, instances: number) => (): number =>
    sweep([solver], users, instances).ms / instances;
  const time = medians(
    {
      numpy20: () => numpyMs(20, 200),
      swarm20: perInstance('spv-pso', 20, 5000),
      random: perInstance('random', 20, 20_000),
      numpy60: () => numpyMs(60, 20),
      swarm60: perInstance('spv-pso', 60, 500),
    },
    3,
    0,
  );
  return [
    speedRow("Speed of a sweep of `spv-pso`, over NumPy's", time.swarm20, time.numpy20, 3),
    speedRow('The same at K = 60', time.swarm60, time.numpy60, 2),
    speedRow("Speed of a sweep of `random`, over NumPy's `spv-pso`", time.random, time.numpy20, 20),
  ];
}

export function workerRows(): Row[] {
  const perInstance = (workers: number) => (): number => sweep(PAPER_SCHEMES, 20, 2000, workers).ms / 2000;
  const time = medians({ one: perInstance(1), two: perInstance(2) }, 3, 0);
  return [speedRow("Speed of two workers, over one's", time.two, time.one, 1.8)];
}

export function memoryRows(): Row[] {
  const { peakMb } = sweep([...PAPER_SCHEMES, 'hungarian'], 60, 100);
  const measure = 'Peak memory of a one-worker run at K = 60';
  return [{ measure, measured: 'the whole process', figure: peakMb, unit: 'MB', target: { atMost: 300 } }];
}
