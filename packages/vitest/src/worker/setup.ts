// The setup file under `--chaos`. Without it, only the modules that need chaos import this.
import { forwardWholeFileCalls } from '@ordeal/io'
import { attach } from './attach.ts'

forwardWholeFileCalls()
attach()
