name: mine
command: [sh, mine.sh, input.deck, '{workers}']
env: { OMP_NUM_THREADS: '{workers}' }
templates: { input.deck: mine.deck }
files: [table.txt]
read:
  seconds: { pattern: 'T=(\S+)' }
  particles: { pattern: 'P=(\S+)' }
  steps: { pattern: 'S=(\S+)' }
  length: { pattern: 'L=(\S+)', unit: mm }
  heat: { pattern: 'Q=(\S+)', unit: kJ }
stages:
  forces: { pattern: 'F=(\S+)' }
reproducibility: 1e-6
