import { createHandler as aggregator } from '../../functions/aggregator.ts';
import { createHandler as generator } from '../../functions/generator.ts';
import { createHandler as solver } from '../../functions/solver.ts';

export const HANDLERS = { generator, solver, aggregator };
