import { LinearAssignment } from './linear-assignment.ts';
import { assignmentOf, GroupScorer, groupsOf } from './pilot-group.ts';
import { defineSolver } from './solver.ts';

export const hungarian = defineSolver({
  name: 'hungarian',
  description: 'Linear assignment for a block of cells at a time; the recommended solver',
  search: true,
  options: {
    effort: {
      type: 'integer',
      min: 1,
      max: 1e6,
      default: 10,
      description: 'Linear assignments for each cell',
    },
  },
  solve(problem, { effort }, random) {
    const { cells, users, pilots } = problem;
    let best = problem.randomAssignment(random);
    let bestValue = problem.evaluateFeasible(best);
    const scorer = new GroupScorer(problem);
    const matching = new LinearAssignment(pilots);
    const group = new Int32Array(cells);
    const steps = problem.budget === Infinity ? effort * cells : Infinity;
    for (let step = 0; step < steps && problem.remaining > users; step++) {
      const groups = groupsOf(problem, best);
      const cell = step % cells;
      for (let pair = 0; pair < pilots * pilots; pair++) {
        group.set(groups.subarray((pair % pilots) * cells, ((pair % pilots) + 1) * cells));
        group[cell] = groups[Math.floor(pair / pilots) * cells + cell];
        scorer.score(group, 0);
        matching.cost[pair] = problem.objective === 'min' ? 1 / (1e-9 + scorer.lowest) : -scorer.worth;
      }
      problem.spend(users);
      matching.solve();
      const moved = groups.slice();
      matching.columnOf.forEach((to, from) => {
        moved[to * cells + cell] = groups[from * cells + cell];
      });
      const assignment = assignmentOf(problem, moved);
      const value = problem.evaluateFeasible(assignment);
      if (value > bestValue) [best, bestValue] = [assignment, value];
    }
    return best;
  },
  seconds: ({ cells, pilots }, { effort }) => 2e-8 * effort * cells * cells * pilots * pilots,
});
