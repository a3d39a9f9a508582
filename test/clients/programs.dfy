// Ten right programs. Replacing each line that has a "wrong:" comment by that comment makes ten
// wrong ones, which fail on the lines marked "fails".

method Maximum(a: array<int>) returns (m: int)
  requires a.Length > 0
  ensures forall i :: 0 <= i < a.Length ==> a[i] <= m
{
  m := a[0];
  var k := 1;
  while k < a.Length
    invariant 1 <= k <= a.Length
    invariant forall i :: 0 <= i < k ==> a[i] <= m // fails
  {
    if a[k] > m { m := a[k]; } // wrong: if a[k] < m { m := a[k]; }
    k := k + 1;
  }
}

method Search(a: array<int>, key: int) returns (at: int)
  requires forall i, j :: 0 <= i < j < a.Length ==> a[i] <= a[j]
  ensures 0 <= at ==> at < a.Length && a[at] == key
  ensures at < 0 ==> forall i :: 0 <= i < a.Length ==> a[i] != key
{
  var low, high := 0, a.Length;
  while low < high
    invariant 0 <= low <= high <= a.Length
    invariant forall i :: 0 <= i < a.Length && !(low <= i < high) ==> a[i] != key // fails
  {
    var middle := (low + high) / 2;
    if a[middle] < key { low := middle + 1; }
    else if key < a[middle] { high := middle; } // wrong: else if key < a[middle] { high := low; }
    else { return middle; }
  }
  return -1;
}

function Fib(n: nat): nat { if n < 2 then n else Fib(n - 1) + Fib(n - 2) }

method Fibonacci(n: nat) returns (a: nat)
  ensures a == Fib(n)
{
  var b, i := 1, 0;
  a := 0;
  while i < n
    invariant i <= n
    invariant a == Fib(i)
    invariant b == Fib(i + 1) // fails
  {
    a, b, i := b, a + b, i + 1; // wrong: a, b, i := b, b + b, i + 1;
  }
}

method Swap(a: array<int>, i: nat, j: nat)
  requires i < a.Length && j < a.Length // wrong: requires i < a.Length && j <= a.Length
  modifies a
  ensures forall k :: 0 <= k < a.Length && k != i && k != j ==> a[k] == old(a[k])
{
  var kept := a[j]; // fails
  a[j] := a[i];
  a[i] := kept;
}

datatype List = Nil | Cons(head: int, tail: List)

function Length(xs: List): nat { match xs case Nil => 0 case Cons(_, t) => 1 + Length(t) }

function Append(xs: List, ys: List): List {
  match xs case Nil => ys case Cons(h, t) => Cons(h, Append(t, ys))
}

lemma LengthOfAppend(xs: List, ys: List)
  ensures Length(Append(xs, ys)) == Length(xs) + Length(ys) // wrong: ensures Length(Append(xs, ys)) > Length(ys)
{ } // fails

class Account {
  var balance: int

  method Transfer(to: Account, amount: nat)
    requires to != this // wrong: requires true
    modifies this, to
  {
    balance := balance - amount;
    to.balance := to.balance + amount;
    assert balance == old(balance) - amount; // fails
  }
}

method Rotate(s: seq<int>) returns (t: seq<int>)
  requires |s| > 1
{
  t := s[1..] + [s[0]]; // wrong: t := s[1..] + [s[1]];
  assert |t| == |s|;
  assert t[|t| - 1] == s[0]; // fails
}

method Sets(a: set<int>, b: set<int>, x: int)
  requires x in a
{
  var c := (a + b) - (b - a); // wrong: var c := (a + b) - b;
  assert x in c; // fails
}

method Count(m: map<int, nat>, key: int) returns (n: map<int, nat>)
{
  n := m[key := if key in m then m[key] + 1 else 1]; // wrong: n := m[key := if key in m then m[key] else 1];
  assert n[key] > 0; // fails
}

method Divide(n: nat, d: nat) returns (q: nat, r: nat)
  requires d > 0
  ensures q * d + r == n && r < d
{
  q, r := 0, n;
  while r >= d
    invariant q * d + r == n // fails
  {
    q, r := q + 1, r - d; // wrong: q, r := q + 1, r - 1;
  }
}
