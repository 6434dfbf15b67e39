% A small pilot-assignment scheme for MATLAB or Octave: reads instances.mat and writes pilots.mat.
% Odd cells hand out the pilots from their strongest user down, and even cells from their weakest up.
data = load('instances.mat');
[K, L, ~, n] = size(data.gains);  % gains(k, j, l, i): user k of cell j to base station l, in instance i

pilots = zeros(L, K, n);          % pilots(l, k, i): the pilot, from 1, of user k in cell l
for i = 1:n
  for l = 1:L
    [~, order] = sort(data.gains(:, l, l, i) * (-1)^l);
    pilots(l, order, i) = 1:K;
  end
end
save('-v7', 'pilots.mat', 'pilots');

% Optional: SE under the model matos, log2(1 + s / (N + sum of x)), to check against the report.
se = zeros(L, K, n);
for i = 1:n
  for l = 1:L
    heard = data.gains(:, :, l, i).';
    for k = 1:K
      others = pilots(:, :, i) == pilots(l, k, i);
      others(l, k) = false;
      se(l, k, i) = log2(1 + heard(l, k) / (data.noise + sum(heard(others))));
    end
  end
end
fprintf('mean SE %.15g\n', mean(se(:)));
