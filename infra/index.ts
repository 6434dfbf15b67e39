export { PilotSweep, type PilotSweepProps } from './pilot-sweep.ts';
