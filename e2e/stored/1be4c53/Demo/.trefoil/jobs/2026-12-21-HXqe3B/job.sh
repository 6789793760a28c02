#!/bin/bash
#SBATCH --job-name="Shared run"
#SBATCH --time=0:05:00
#SBATCH --nodes=1
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --output=job.log

# Tells Trefoil how the job ended, even where Slurm keeps no accounts.
job_folder=$PWD
status="$job_folder/job.status"
trap 'echo "$? $SECONDS" > "$status"' EXIT
trap 'exit 143' TERM
: > "$status"

export JULIA_DEPOT_PATH=/srv/lab/depot
export SAMPLE='β'
export JULIA_PKG_OFFLINE=true
export JULIA_NUM_THREADS=1

cd /srv/lab/Demo || exit
/srv/lab/julia/bin/julia --optimize=1 --project=/srv/lab/Demo -- /srv/lab/Demo/run.jl 1
