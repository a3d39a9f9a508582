export const X: Record<string, number> = {
  restore: 1,
  nudge: 0,
  leave: 1,
  occ: 0,
  bounded: 1,
  defs: 1,
  rows: 0,
  phase: 1,
  gomory: 1,
  lll: 1,
  cfp: 8,
  split: 1e9,
};
