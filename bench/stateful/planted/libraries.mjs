// Small, correct libraries. cases.mjs plants one bug in each, by changing its source.

export class Deque {
  items = new Array(4)
  head = 0
  size = 0
  at(index) {
    return index < this.size ? this.items[(this.head + index) % this.items.length] : undefined
  }
  resize(capacity) {
    this.items = Array.from({ length: capacity }, (_, index) => this.at(index))
    this.head = 0
  }
  push(value) {
    if (this.size === this.items.length) this.resize(2 * this.size)
    this.items[(this.head + this.size++) % this.items.length] = value
  }
  unshift(value) {
    if (this.size === this.items.length) this.resize(2 * this.size)
    this.head = (this.head + this.items.length - 1) % this.items.length
    this.items[this.head] = value
    this.size++
  }
  shift() {
    if (this.size === 0) return undefined
    const value = this.at(0)
    this.head = (this.head + 1) % this.items.length
    this.size--
    if (this.items.length > 8 && this.size <= this.items.length / 4) this.resize(this.items.length / 2)
    return value
  }
  pop() {
    const value = this.size > 0 ? this.at(this.size - 1) : undefined
    this.size = Math.max(0, this.size - 1)
    return value
  }
}

export class Heap {
  keys = []
  swap(a, b) {
    ;[this.keys[a], this.keys[b]] = [this.keys[b], this.keys[a]]
  }
  up(start) {
    for (let at = start; at > 0 && this.keys[at] < this.keys[(at - 1) >> 1]; at = (at - 1) >> 1)
      this.swap(at, (at - 1) >> 1)
  }
  down(at) {
    let least = at
    for (const child of [2 * at + 1, 2 * at + 2]) if (this.keys[child] < this.keys[least]) least = child
    if (least === at) return
    this.swap(at, least)
    this.down(least)
  }
  add(key) {
    this.up(this.keys.push(key) - 1)
  }
  remove(key) {
    const at = this.keys.indexOf(key)
    if (at < 0) return
    this.swap(at, this.keys.length - 1)
    this.keys.pop()
    this.down(at)
    this.up(at)
  }
  take() {
    const [least] = this.keys
    this.remove(least)
    return least
  }
}

export class Trie {
  children = new Map()
  isWord = false
  add(word) {
    if (word === '') this.isWord = true
    else {
      if (!this.children.has(word[0])) this.children.set(word[0], new Trie())
      this.children.get(word[0]).add(word.slice(1))
    }
  }
  has(word) {
    return word === '' ? this.isWord : (this.children.get(word[0])?.has(word.slice(1)) ?? false)
  }
  delete(word) {
    if (word === '') this.isWord = false
    const child = this.children.get(word[0])
    if (!child) return
    child.delete(word.slice(1))
    if (child.children.size === 0 && !child.isWord) this.children.delete(word[0])
  }
}

export class Ranges {
  all = []
  add(low, high) {
    const touching = this.all.filter(([from, to]) => from <= high && to >= low)
    const rest = this.all.filter((range) => !touching.includes(range))
    const ends = [low, high, ...touching.flat()]
    this.all = [...rest, [Math.min(...ends), Math.max(...ends)]].sort((a, b) => a[0] - b[0])
  }
  remove(low, high) {
    this.all = this.all.flatMap(([from, to]) => {
      if (to <= low || from >= high) return [[from, to]]
      return [...(from < low ? [[from, low]] : []), ...(to > high ? [[high, to]] : [])]
    })
  }
  has(point) {
    return this.all.some(([from, to]) => from <= point && point < to)
  }
}

export class Editor {
  text = ''
  past = []
  future = []
  groupStart = undefined
  write(text) {
    if (this.groupStart === undefined) {
      this.past.push(this.text)
      this.future = []
    }
    this.text = text
  }
  begin() {
    this.groupStart = this.text
  }
  end() {
    if (this.groupStart !== this.text) {
      this.past.push(this.groupStart)
      this.future.length = 0
    }
    this.groupStart = undefined
  }
  undo() {
    if (this.past.length === 0) return
    this.future.push(this.text)
    this.text = this.past.pop()
  }
  redo() {
    if (this.future.length === 0) return
    this.past.push(this.text)
    this.text = this.future.pop()
  }
}

export class Table {
  slots = new Array(16)
  used = 0
  find(key) {
    let at = (key * 7) % this.slots.length
    while (this.slots[at] && (this.slots[at].isGone || this.slots[at].key !== key))
      at = (at + 1) % this.slots.length
    return at
  }
  set(key, value) {
    const at = this.find(key)
    if (!this.slots[at]) this.used++
    this.slots[at] = { key, value }
    if (2 * this.used < this.slots.length) return
    const live = this.slots.filter((slot) => slot && !slot.isGone)
    this.slots = new Array(16 + 4 * live.length)
    this.used = 0
    for (const slot of live) this.set(slot.key, slot.value)
  }
  get(key) {
    return this.slots[this.find(key)]?.value
  }
  delete(key) {
    const at = this.find(key)
    if (this.slots[at]) this.slots[at] = { isGone: true }
  }
}

export class Semaphore {
  waiting = []
  constructor(free) {
    this.free = free
  }
  acquire(weight, owner) {
    return new Promise((resolve) => {
      this.waiting.push({ weight, owner, resolve })
      this.admit()
    })
  }
  admit() {
    while (this.waiting.length > 0 && this.waiting[0].weight <= this.free) {
      this.free -= this.waiting[0].weight
      this.waiting.shift().resolve()
    }
  }
  release(weight) {
    this.free += weight
    this.admit()
  }
  cancel(owner) {
    this.waiting = this.waiting.filter((each) => each.owner !== owner)
    this.admit()
  }
}

export class Expiring {
  values = new Map()
  deadlines = new Map()
  now = 0
  set(key, value, lifeMs) {
    this.values.set(key, value)
    if (lifeMs === undefined) this.deadlines.delete(key)
    else this.deadlines.set(key, this.now + lifeMs)
  }
  get(key) {
    if (this.deadlines.get(key) <= this.now) this.delete(key)
    return this.values.get(key)
  }
  delete(key) {
    this.values.delete(key)
    this.deadlines.delete(key)
  }
  rename(from, to) {
    const [value, deadline] = [this.get(from), this.deadlines.get(from)]
    if (value === undefined) return
    this.delete(from)
    this.delete(to)
    this.values.set(to, value)
    if (deadline !== undefined) this.deadlines.set(to, deadline)
  }
}

export class Transactions {
  data = new Map()
  undoLogs = []
  set(key, value) {
    const log = this.undoLogs.at(-1)
    if (log && !log.has(key)) log.set(key, this.data.get(key))
    this.data.set(key, value)
  }
  begin() {
    this.undoLogs.push(new Map())
  }
  commit() {
    const [inner, outer] = [this.undoLogs.pop(), this.undoLogs.at(-1)]
    if (!outer) return
    for (const [key, value] of inner) if (!outer.has(key)) outer.set(key, value)
  }
  rollback() {
    for (const [key, value] of this.undoLogs.pop()) this.data.set(key, value)
  }
}

export class Reassembler {
  next = 0
  held = new Set()
  delivered = []
  receive(number) {
    if (number < this.next || number >= this.next + 8) return
    this.held.add(number % 8)
    while (this.held.delete(this.next % 8)) this.delivered.push(this.next++)
  }
  skip() {
    this.next++
    while (this.held.delete(this.next % 8)) this.delivered.push(this.next++)
  }
}
