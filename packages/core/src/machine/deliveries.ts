import type { Delivery, DeliveryMemory } from '@ordeal/io'
import type { Choices } from '../choice/choices.ts'

const ANSWERS = ['spare', 'value', 'promise', 'generator', 'async generator'] as const
/** Keeps these choices apart from others, with which an edit of the tape may line them up. */
const FIRST_CODE = 0x7000_0000

/**
 * Remembers for a whole search whether a fault's target throws or rejects. Each answer also goes on
 * the tape, since a replay in a new process has learnt nothing yet.
 */
export function deliveryMemory(
  name: string,
  learnt: Map<string, Delivery>,
  choices: Choices,
): DeliveryMemory {
  return {
    recall(known) {
      const scripted = ANSWERS[(choices.peek() ?? 0) - FIRST_CODE]
      const answer =
        scripted === 'spare'
          ? scripted
          : (known ?? scripted ?? learnt.get(name) ?? (choices.sampler && 'spare'))
      const code = FIRST_CODE + (answer ? ANSWERS.indexOf(answer) : ANSWERS.length)
      choices.put(code, code, code)
      return answer
    },
    learn(delivery) {
      // One that threw when it was spared has shown that it can.
      learnt.set(name, delivery ?? 'value')
    },
  }
}
