# Shared by the package checks. It moves to a scratch folder that holds a clone of the last commit.
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
# A version of its own, so that no cached package can stand in for this one.
version="0.0.0-check$(date +%s)"
trap 'rm -rf "$work" "${NUGET_PACKAGES:-$HOME/.nuget/packages}"/hybridgis*/"$version"*' EXIT
cd "$work"
git clone --quiet "$root" clone

# expect TEXT COMMAND...: the command must print the text.
expect() {
  local wanted=$1 output
  shift
  output=$("$@")
  grep -qF -- "$wanted" <<<"$output" || { echo "error: '$*' printed '$output', without '$wanted'" >&2; exit 1; }
}

solves_with_both_back_ends() {
  for method in cp-sat scip; do
    expect '"value":325,"bound":325' "$1" solve clone/models/facilities.txt --no-reduce --no-warm-start --method "$method" --json
  done
}

# samples_in LANGUAGE PAGE: the page's code blocks, one after the other.
samples_in() {
  sed -n "/^\`\`\`$1/,/^\`\`\`\$/{/^\`\`\`/!p}" "$2"
}

# build_program NAME PACKAGE VERSION: compiles standard input against a package in ./packages, into built/NAME.
build_program() {
  dotnet new console -o "programs/$1" -n user --no-restore </dev/null
  dotnet add "programs/$1" package "$2" --version "$3" --no-restore </dev/null
  cat >"programs/$1/Program.cs"
  dotnet build "programs/$1" -o "built/$1" -warnaserror -p:RestoreAdditionalProjectSources="$work/packages"
}

with_both_back_ends() {
  cat <<'CSHARP'
foreach (var method in new[] { SolveMethod.CpSat, SolveMethod.Scip })
{
    var options = new SolveOptions { Method = method, Reduce = false, WarmStart = false };
    Console.WriteLine($"{method} {Solver.Solve(InstanceFile.Read("clone/models/facilities.txt"), options)}");
}
CSHARP
}

# The program is a README's sample, followed by the lines above.
expect_readme_program() {
  for line in 'optimal: 7.5' 'CpSat optimal: 325' 'Scip optimal: 325'; do
    expect "$line" "$1"
  done
}
