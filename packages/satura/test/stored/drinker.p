fof(drinker, conjecture, ? [X] : (drinks(X) => ! [Y] : drinks(Y))).
