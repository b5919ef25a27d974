import { expect, test } from 'vitest'
import { commentText, declaredDefinitions, declaredTheorems, firstWord, leanString } from './lean-text.ts'

test.for([
  ['def f := sorry', 'sorry'],
  ['/- a /- nested -/ sorry -/ def f := 1 -- sorry', undefined],
  ['def f := "sorry \\" sorry"', undefined],
  ['def «sorry» := sorry_count', undefined],
  // None of these opens a comment or a string that would hide the word.
  ['def f := "/-" ++ sorry ++ "-/"', 'sorry'],
  [`def f := ('"', sorry, '"')`, 'sorry'],
  [`def f (a' b' : Nat) := (a', sorry, b')`, 'sorry'],
  ['def «--» := sorry', 'sorry'],
  ['def f := (r"\\", sorry, "")', 'sorry'],
  ['def f := s!"{(sorry : Nat)}"', 'sorry'],
])('a word counts only as code: %s', ([source, word]) => {
  expect(firstWord(source, ['sorry'])).toBe(word)
})

test('theorems get their full names, and their binders become a proposition', () => {
  const source = `namespace A
section
/-- theorem commented : True -/
@[simp] theorem one (n : Nat := 1) {m : Nat} : -- a note
    n + m = m + n := by omega
end
private theorem hidden : True := trivial
theorem _root_.two : ∀ (n : Nat), n = n
  | _ => rfl
end A
theorem B.three : True := trivial`
  expect(declaredTheorems(source)).toEqual([
    { name: 'A.one', statement: '∀ (n : Nat := 1) {m : Nat}, n + m = m + n' },
    { name: 'two', statement: '∀ (n : Nat), n = n' },
    { name: 'B.three', statement: 'True' },
  ])
})

test('a definition gives its explicit parameters, its type, and whether it recurs', () => {
  const source = `namespace M
def f.loop {α : Type} [DecidableEq α] (test : (α × α) → Bool)
    (items kept : List α) : List α × Int :=
  match items with
  | [] => (kept, 0)
  | _ :: items => f.loop test items kept
def f (xs : List Int) : Int := (f.loop (fun _ => true) xs []).2
end M`
  const lists = ['items', 'kept'].map((name) => ({ name, type: 'List α' }))
  expect(declaredDefinitions(source)).toEqual([
    {
      name: 'M.f.loop',
      parameters: [{ name: 'test', type: '(α × α) → Bool' }, ...lists],
      result: 'List α × Int',
      isRecursive: true,
    },
    { name: 'M.f', parameters: [{ name: 'xs', type: 'List Int' }], result: 'Int', isRecursive: false },
  ])
})

test("a user's text stays text in a comment and in a string", () => {
  const text = 'a-/ sorry /-/\n" sorry \\'
  expect(firstWord(`/- ${commentText(text)} -/ def f := ${leanString(text)} axiom`, ['sorry', 'axiom'])).toBe(
    'axiom',
  )
})
