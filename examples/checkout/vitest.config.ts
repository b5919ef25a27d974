import { ordeal } from 'ordeal/vitest'
import { defineConfig } from 'vitest/config'

export default defineConfig({ plugins: [ordeal()] })
