// What puts probes into code. It is built apart, since a search without probes does not load it.
export { addCoverageProbes, probePackages } from '@ordeal/instrument'
