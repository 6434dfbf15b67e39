import { defineSolver } from 'pilot-sweep';

/** Swaps the pilots of two users of a cell at random, and keeps the swap if it helps. */
export default defineSolver({
  name: 'hill-climb',
  description: 'Random swaps within a cell, kept if they help',
  // A search gets the options `objective` and `budget`, and `problem.evaluate` follows the objective.
  search: true,
  options: {
    swaps: { type: 'integer', min: 0, default: 2000, description: 'Swaps to try, where no budget is set' },
  },

  solve(problem, options, random) {
    const { cells, users, budget } = problem;
    // pilots[l * users + k] is the pilot, numbered from 0, of user k in cell l.
    const pilots = problem.randomAssignment(random);
    let best = problem.evaluate(pilots);
    const swaps = budget === Infinity ? options.swaps : problem.remaining;
    for (let swap = 0; swap < swaps; swap++) {
      const first = random.below(cells) * users;
      const a = first + random.below(users);
      const b = first + random.below(users);
      [pilots[a], pilots[b]] = [pilots[b], pilots[a]];
      const value = problem.evaluate(pilots);
      if (value >= best) best = value;
      else [pilots[a], pilots[b]] = [pilots[b], pilots[a]];
    }
    return pilots;
  },
});
