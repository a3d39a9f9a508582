// Ten right programs. Replacing each line that has a "wrong:" comment by that comment makes ten
// wrong ones, which fail on the lines marked "fails".

procedure Absolute(x: int) returns (y: int)
{
  if (x < 0) { y := -x; } else { y := x; } // wrong: if (x < -1) { y := -x; } else { y := x; }
  assert y >= 0; // fails
}

procedure Maximum(a: [int]int, n: int) returns (m: int)
  requires n > 0;
  ensures (forall i: int :: 0 <= i && i < n ==> a[i] <= m);
{
  var k: int;
  m, k := a[0], 1;
  while (k < n)
    invariant 1 <= k && k <= n;
    invariant (forall i: int :: 0 <= i && i < k ==> a[i] <= m); // fails
  {
    if (a[k] > m) { m := a[k]; } // wrong: if (a[k] < m) { m := a[k]; }
    k := k + 1;
  }
}

var memory: [int]int;

procedure Clear(n: int)
  modifies memory;
  ensures (forall i: int :: 0 <= i && i < n ==> memory[i] == 0);
{
  var k: int;
  k := 0;
  while (k < n)
    invariant (forall i: int :: 0 <= i && i < k ==> memory[i] == 0); // fails
  {
    memory[k] := 0; // wrong: memory[k + 1] := 0;
    k := k + 1;
  }
}

procedure McCarthy(n: int) returns (r: int)
  ensures n > 100 ==> r == n - 10;
  ensures n <= 100 ==> r == 91;
{
  if (n > 100) { r := n - 10; return; }
  call r := McCarthy(n + 11); // wrong: call r := McCarthy(n + 12);
  call r := McCarthy(r);
} // fails

function sum(n: int): int;
axiom sum(0) == 0;
axiom (forall n: int :: { sum(n) } n > 0 ==> sum(n) == sum(n - 1) + n);

procedure Sum(n: int) returns (s: int)
  requires n >= 0;
  ensures s == sum(n);
{
  var i: int;
  s, i := 0, 0;
  while (i < n)
    invariant 0 <= i && i <= n;
    invariant s == sum(i); // fails
  {
    s, i := s + i + 1, i + 1; // wrong: s, i := s + i, i + 1;
  }
}

function {:bvbuiltin "bvand"} and8(bv8, bv8): bv8;
function {:bvbuiltin "bvsub"} sub8(bv8, bv8): bv8;
function {:bvbuiltin "bvult"} less8(bv8, bv8): bool;

procedure DropLowestBit(x: bv8)
  requires x != 0bv8; // wrong: requires x != 1bv8;
{
  assert less8(and8(x, sub8(x, 1bv8)), x); // fails
}

type Reference;
type Field a;
const unique size: Field int;
const unique open: Field bool;
var heap: <a>[Reference, Field a]a;

procedure Grow(first: Reference, second: Reference)
  requires first != second; // wrong: requires true;
  modifies heap;
{
  heap[first, size] := heap[first, size] + 1;
  heap[second, open] := true;
  assert heap[second, size] == old(heap[second, size]); // fails
}

procedure Halve(n: int) returns (h: int);
  requires n mod 2 == 0;
  ensures 2 * h == n;

procedure Caller(k: int)
{
  var h: int;
  call h := Halve(4 * k + 2);
  h := h + 1; // wrong: h := h + 2;
  call h := Halve(h); // fails
}

procedure Between(x: real, y: real)
  requires x < y; // wrong: requires x <= y;
{
  assert x < (x + y) / 2.0; // fails
}

procedure Find(a: [int]int, n: int, key: int) returns (at: int)
{
  at := 0;
  while (at < n && a[at] != key)
    invariant 0 <= at;
  {
    at := at + 1;
  }
  if (at < n) { // wrong: if (at <= n) {
    assert (exists i: int :: 0 <= i && i < n && a[i] == key); // fails
  }
}
