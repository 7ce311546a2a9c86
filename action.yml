name: Lockstep
description: Finds out whether a pull request made your JMH benchmarks slower.

inputs:
  fail-on-slower:
    description: The slowdown that fails the job. Empty for no gate.
    default: 5%
  total-budget:
    description: Wall time for building and measuring, such as 20m. Empty to test every benchmark that the change reaches.
    default: ''
  options:
    description: Patterns and other flags of lockstep compare. Quotes work as in a shell.
    default: ''
  base:
    description: The ref to compare with. By default, what the pull request is merged into, or what a push began from.
    default: ''
  working-directory:
    description: The project's folder.
    default: .
  advisory:
    description: If true, the job never fails.
    default: 'false'
  comment:
    description: If true, one comment on the pull request holds the latest report.
    default: 'true'
  token:
    description: The token that writes the comment.
    default: ${{ github.token }}
  name:
    description: The name of the artifact and the comment. Give each use in a workflow its own.
    default: lockstep-report
  shard:
    description: I/N, to measure one share and leave the verdict to a later job.
    default: ''
  merge:
    description: If true, joins the shards of earlier jobs and measures nothing.
    default: 'false'

outputs:
  status:
    description: Lockstep's exit status.
    value: ${{ steps.run.outputs.status }}
  report:
    description: The folder with the reports.
    value: ${{ steps.run.outputs.report }}

# Inputs reach the shell only through variables. The last step alone can fail the job.
runs:
  using: composite
  steps:
    - id: prepare
      shell: bash
      continue-on-error: true
      run: |
        cd "$GITHUB_ACTION_PATH"
        source=$(find pom.xml ./*/pom.xml ./*/src/main -type f | LC_ALL=C sort | tr '\n' '\0' | xargs -0 git hash-object | git hash-object --stdin)
        echo "source=$source" >> "$GITHUB_OUTPUT"
        echo "folder=$(mktemp -d "$RUNNER_TEMP/lockstep.XXXXXX")" >> "$GITHUB_OUTPUT"

    # actions/cache would save nothing in a job that the gate fails.
    - id: cached
      uses: actions/cache/restore@v6
      continue-on-error: true
      with:
        path: ${{ runner.temp }}/lockstep.jar
        key: lockstep-jar-${{ steps.prepare.outputs.source }}

    - id: build
      if: steps.cached.outputs.cache-hit != 'true'
      shell: bash
      continue-on-error: true
      run: |
        cd "$GITHUB_ACTION_PATH"
        mvn -B -q -DskipTests -Dmaven.test.skip -Dspotless.check.skip -pl jmh-bridge -am package
        cp jmh-bridge/target/lockstep.jar "$RUNNER_TEMP"

    - if: steps.build.outcome == 'success'
      uses: actions/cache/save@v6
      continue-on-error: true
      with:
        path: ${{ runner.temp }}/lockstep.jar
        key: lockstep-jar-${{ steps.prepare.outputs.source }}

    - if: inputs.merge == 'true'
      uses: actions/download-artifact@v8
      continue-on-error: true
      with:
        pattern: ${{ inputs.name }}-shard-*
        path: ${{ steps.prepare.outputs.folder }}/shards
        merge-multiple: true

    - id: run
      shell: bash
      continue-on-error: true
      env:
        FOLDER: ${{ steps.prepare.outputs.folder }}
        PROJECT: ${{ inputs.working-directory }}
        BASE: ${{ inputs.base }}
        EVENT_BASE: ${{ github.event.pull_request.base.sha || github.event.merge_group.base_sha || github.event.before }}
        TRUNK: ${{ github.event.repository.default_branch }}
        LIMIT: ${{ inputs.fail-on-slower }}
        BUDGET: ${{ inputs.total-budget }}
        OPTIONS: ${{ inputs.options }}
        NAME: ${{ inputs.name }}
        SHARD: ${{ inputs.shard }}
        MERGE: ${{ inputs.merge }}
      run: |
        cd -- "$PROJECT"
        report=$FOLDER/report artifact=$NAME options=()
        if [ "$MERGE" = true ]; then
          arguments=(merge "$FOLDER"/shards/*)
        else
          if [ -z "$BASE" ] && [ "$GITHUB_EVENT_NAME" = pull_request ] && [ "$(git rev-parse HEAD)" = "$GITHUB_SHA" ]; then
            # A pull request is checked out as a merge, whose first parent is the base.
            BASE=HEAD^1
            git rev-parse -q --verify "$BASE" > /dev/null || git fetch -q --no-tags --depth=2 origin "$GITHUB_SHA" || true
          elif [ -z "$BASE" ]; then
            # The push of a new branch has zeros for a base, and a forced one may have none that is left.
            BASE=$EVENT_BASE
            if ! git merge-base "$BASE" HEAD > /dev/null 2>&1; then
              deepen=()
              [ "$(git rev-parse --is-shallow-repository)" != true ] || deepen=(--unshallow)
              git fetch -q --no-tags "${deepen[@]}" origin "$GITHUB_SHA" ${TRUNK:+"+refs/heads/$TRUNK:refs/remotes/origin/$TRUNK"} || true
              git merge-base "$BASE" HEAD > /dev/null 2>&1 || BASE=$(git merge-base "origin/$TRUNK" HEAD 2> /dev/null) || BASE=
              [ -n "$BASE" ] && [ "$BASE" != "$(git rev-parse HEAD)" ] || BASE=HEAD^1
            fi
          fi
          arguments=(compare --base "$BASE")
          [ -z "$BUDGET" ] || arguments+=(--total-budget "$BUDGET")
        fi
        if [ -n "$SHARD" ]; then
          artifact=$NAME-shard-${SHARD%%/*} report=$report/${SHARD%%/*}
          arguments+=(--shard "$SHARD")
        fi
        [ -z "$LIMIT" ] || arguments+=(--fail-on-slower "$LIMIT")
        # xargs splits at the spaces outside quotes, as a shell does, but expands and runs nothing.
        if [[ $OPTIONS == *[![:space:]]* ]]; then
          xargs printf '%s\0' <<< "$OPTIONS" > "$FOLDER/options"
          while IFS= read -r -d '' word; do options+=("$word"); done < "$FOLDER/options"
        fi
        mkdir -p "$report"
        status=0
        java -jar "$RUNNER_TEMP/lockstep.jar" "${arguments[@]}" --out "$report" "${options[@]}" 2>&1 | tee "$FOLDER/console" || status=$?
        if [ ! -s "$report/report.md" ]; then
          [ "$status" -gt 1 ] || status=3
          { printf 'Lockstep has no result. It ended with:\n\n'; grep -v 'Picked up [A-Z_]*OPTIONS' "$FOLDER/console" | tail -n 40 | sed 's/^/    /'; } > "$report/report.md"
        fi
        next=$(sed -n 's/^Next: //p' "$report/report.md" | head -n 1 | tr -d '\\')
        printf '%s\n' "status=$status" "next=$next" "report=$report" "artifact=$artifact" >> "$GITHUB_OUTPUT"
        [ -n "$SHARD" ] || cat "$report/report.md" >> "$GITHUB_STEP_SUMMARY"

    - if: steps.run.outputs.report != ''
      uses: actions/upload-artifact@v7
      continue-on-error: true
      with:
        name: ${{ steps.run.outputs.artifact }}
        path: ${{ steps.prepare.outputs.folder }}/report
        overwrite: true
        # The list of Lockstep's own files lets a later run use the folder.
        include-hidden-files: true

    - id: comment
      if: inputs.comment == 'true' && inputs.shard == '' && github.event.pull_request.number && steps.run.outputs.report != ''
      shell: bash
      continue-on-error: true
      env:
        GH_TOKEN: ${{ inputs.token }}
        NUMBER: ${{ github.event.pull_request.number }}
        REPORT: ${{ steps.run.outputs.report }}
        NAME: ${{ inputs.name }}
      run: |
        export MARK="<!-- $NAME -->"
        body=$RUNNER_TEMP/lockstep-comment.md
        {
          echo "$MARK"
          # A comment holds 65,536 characters.
          awk '(size += length + 1) > 60000 { exit } { print }' "$REPORT/report.md"
          printf '\n[The whole report](%s)\n' "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/actions/runs/$GITHUB_RUN_ID"
        } > "$body"
        issues=repos/$GITHUB_REPOSITORY/issues
        # The job's own token cannot ask who it is.
        AUTHOR=$(gh api user --jq .login 2> /dev/null) || AUTHOR='github-actions[bot]'
        export AUTHOR
        comment() {
          ids=$(gh api --paginate "$issues/$NUMBER/comments" --jq '.[] | select(.user.login == env.AUTHOR and (.body | startswith(env.MARK))) | .id') || return
          if [ -n "$ids" ]; then
            gh api -X PATCH "$issues/comments/${ids%%$'\n'*}" -F "body=@$body"
          else
            gh api -X POST "$issues/$NUMBER/comments" -F "body=@$body"
          fi
        }
        comment > /dev/null ||
          echo "::notice::Lockstep cannot comment, as on a pull request from a fork. The report is in this job's summary."

    - id: verdict
      if: inputs.advisory != 'true'
      shell: bash
      env:
        STATUS: ${{ steps.run.outputs.status }}
        NEXT: ${{ steps.run.outputs.next }}
        SHARD: ${{ inputs.shard }}
      run: |
        # A regression in one shard is left to the merge, which corrects over all of them.
        if [ "$STATUS" = 0 ] || { [ -n "$SHARD" ] && [ "$STATUS" = 1 ]; }; then exit 0; fi
        echo "::error::Lockstep ended with status ${STATUS:-3}. ${NEXT//%/%25}"
        exit "${STATUS:-3}"
