#!/usr/bin/env bash
#SBATCH --job-name=fernlight
#SBATCH --array=1-8
# Each task of the array renders one part of a video: sbatch render-part.sbatch SCENE -o frames/f%05d.png
# To finish an interrupted video, submit the job again.
# To use GPUs, add the options that your cluster needs, such as --gpus=1.
set -euo pipefail
fernlight render "$@" --part "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_MAX" --resume
