#!/usr/bin/env bash
# Starts a one-node Slurm on loopback, runs a comparison through it, and checks that it agrees with a local run.
# On the way the command is killed and a job is cancelled, as a lost login and a lost job would do.
#
# Needs Debian's slurmctld, slurmd, slurm-client and munge, and a built command (pnpm bundle).
# Arguments replace the default comparison, as in: scripts/check-slurm.sh FILES... --preset auto,galena --time-limit 5
set -euo pipefail
PATH=$PATH:/usr/sbin
cutplane=$(cd "$(dirname "$0")/.." && pwd)/apps/cli/bin/cutplane.js
host=$(hostname -s)
port=${SLURM_CHECK_PORT:-26817}

fail() {
  echo "check-slurm: $*" >&2
  exit 1
}

wait_for() {
  for _ in $(seq 300); do "$@" >/dev/null 2>&1 && return || sleep 0.2; done
  tail -n 20 "$work"/*.log >&2
  fail "gave up waiting for: $*"
}

for program in munged slurmctld slurmd sbatch ss; do
  command -v $program >/dev/null || fail "$program is not installed"
done
# Slurm listens either on every address or on that of the host's name.
address=$(getent ahostsv4 "$(hostname)" | awk 'NR == 1 { print $1 }')
[[ $address == 127.* ]] || fail "the host's name must resolve to a loopback address, not to $address"

work=$(mktemp -d)
daemons=()
follower=
export SLURM_CONF=$work/slurm.conf

is_drained() { [[ -z $(squeue --noheader) ]]; }
shut_down() {
  [[ -z $follower ]] || kill "$follower" 2>/dev/null || true
  if ((${#daemons[@]} == 3)); then
    timeout 10 scancel --user="$(id -un)" || true
    for _ in $(seq 25); do is_drained && break || sleep 0.2; done
  fi
  for ((i = ${#daemons[@]} - 1; i >= 0; i--)); do
    kill "${daemons[i]}" 2>/dev/null && wait "${daemons[i]}" || true
  done
  rm -rf "$work"
}
trap shut_down EXIT

mkdir "$work/state" "$work/spool" "$work/instances"
cat >"$SLURM_CONF" <<CONF
ClusterName=cutplane
SlurmctldHost=$host($address)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/munge
AuthInfo=socket=$work/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=4
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
NodeName=$host NodeAddr=$address CPUs=2 RealMemory=16384
PartitionName=main Nodes=ALL Default=YES State=UP
CONF

(umask 077 && head -c 128 /dev/urandom >"$work/munge.key")
chmod 711 "$work"
munged --foreground --key-file="$work/munge.key" --socket="$work/munge.socket" --pid-file="$work/munge.pid" \
  --seed-file="$work/munge.seed" >"$work/munged.log" 2>&1 &
daemons+=($!)
wait_for test -S "$work/munge.socket"
slurmctld -D >"$work/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D >"$work/slurmd.log" 2>&1 &
daemons+=($!)
is_idle() { [[ $(sinfo --noheader --format=%T) == idle ]]; }
wait_for is_idle
listening=$(ss -Hltn "( sport = :$port or sport = :$((port + 1)) )" | awk '{ print $4 }')
if grep -qv '^127\.' <<<"$listening"; then fail "Slurm listens beyond loopback: $listening"; fi
echo "Slurm listens on" $listening

if (($# == 0)); then
  echo 'min: +2 x1 +3 x2 +4 x3 ; +1 x1 +1 x2 +1 x3 >= 2 ;' >"$work/instances/it's \$(an optimum).opb"
  echo '+2 x1 +2 x2 = 3 ;' >"$work/instances/unsatisfiable.opb"
  printf 'p cnf 2 2\n1 2 0\n-1 0\n' >"$work/instances/satisfiable.cnf"
  set -- "$work/instances" --restarts luby,glucose --seeds 2 --time-limit 10
fi
cluster="$work/on \"slurm\" \$(here)"
submit=(node "$cutplane" compare "$@" --executor slurm --out "$cluster")

echo "Submitting, and losing the login after the first result"
"${submit[@]}" &
follower=$!
wait_for test -s "$cluster/results.jsonl"
kill -KILL $follower
wait $follower 2>/dev/null || true
follower=

lost=$(squeue --noheader --array --states=PENDING --format=%i | tail -n 1)
[[ -n $lost ]] || fail "no job was left to lose; give more runs"
echo "Losing job $lost, and resuming"
scancel "$lost"
"${submit[@]}"

echo "Running locally"
node "$cutplane" compare "$@" --out "$work/local" >/dev/null

answers() {
  node -e '
    for (const line of require("fs").readFileSync(process.argv[1], "utf8").trim().split("\n")) {
      const { key, ending, status, objective, model, stats } = JSON.parse(line);
      console.log(key, ending, status, objective, model, stats.conflicts);
    }' "$1/results.jsonl" | sort
}
answers "$work/local" >"$work/expected"
answers "$cluster" | diff "$work/expected" - || fail "Slurm's answers differ from the local ones"
if grep -qv ' finished ' "$work/expected"; then fail "not every run finished"; fi
echo "Slurm and the local run agree on all $(wc -l <"$work/expected") runs"
