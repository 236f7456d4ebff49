name: restli-compat
description: Fails a pull request that breaks a Rest.li API, and annotates the lines that did it.
branding:
  icon: check-circle
  color: blue
inputs:
  compat:
    description: The level. Empty leaves it to restli-compat.json or gradle.properties.
    default: backwards
  against:
    description: >-
      The git ref to compare with. By default the base of the pull request or the merge group, or the commit before
      the push. A new branch is compared with the default branch. Empty compares with the published files.
    default: >-
      ${{ github.event.merge_group.base_sha
      || (github.base_ref && format('origin/{0}', github.base_ref))
      || (github.event_name == 'push' && github.event.created && format('origin/{0}', github.event.repository.default_branch))
      || (github.event_name == 'push' && github.event.before)
      || '' }}
  working-directory:
    description: A folder inside the project.
    default: .
runs:
  using: composite
  steps:
    - name: Build restli-compat
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --include=dev --no-audit --no-fund
    - name: Check the API
      shell: bash
      # Inputs arrive as variables, so that a branch's name can never be run as a command.
      env:
        COMPAT: ${{ inputs.compat }}
        AGAINST: ${{ inputs.against }}
        FOLDER: ${{ inputs.working-directory }}
      run: |
        check=(node "$GITHUB_ACTION_PATH/bin/restli-compat.cjs" -C "$FOLDER" check ${COMPAT:+"--compat=$COMPAT"} ${AGAINST:+"--against=$AGAINST"})
        # After a forced push no branch leads to the commit before it, so the checkout lacks it.
        if [[ $AGAINST =~ ^[0-9a-f]{40,}$ ]] && ! git -C "$FOLDER" cat-file -e "$AGAINST" 2> /dev/null; then
          git -C "$FOLDER" fetch --quiet --no-tags origin "$AGAINST" || true
        fi
        errors=$(mktemp)
        summary=$("${check[@]}" --format markdown 2> "$errors") || true
        # A run that could not start has no report. Indented, the error stays text.
        [[ $summary ]] || summary=$(printf '## The API could not be checked\n\n'; sed 's/^/    /' "$errors")
        printf '%s\n' "$summary" >> "$GITHUB_STEP_SUMMARY"
        "${check[@]}" --format github
