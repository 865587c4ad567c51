#!/bin/bash
# Usage, from the folder of the lenswalk script: sbatch examples/slurm.sh RUN.yaml
# Submit it again to go on after the time limit.
#SBATCH --job-name=lenswalk
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=16
#SBATCH --mem=16G
#SBATCH --time=04:00:00
#SBATCH --signal=TERM@120
set -euo pipefail

# Load your site's Java (17 or later) and MPI here, for example: module load openjdk openmpi
export JAVA_OPTS=-Xmx12g

# Add --mpi=pmix or --mpi=pmi2 if your site's MPI needs it.
srun --kill-on-bad-exit --cpus-per-task="$SLURM_CPUS_PER_TASK" \
  ./lenswalk run "$1" --resume \
  --chains $((SLURM_NTASKS * SLURM_CPUS_PER_TASK)) --threads "$SLURM_CPUS_PER_TASK"
