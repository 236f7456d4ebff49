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
    description: The git ref to compare with. By default the pull request's base, else the published files.
    default: ${{ github.base_ref && format('origin/{0}', github.base_ref) || '' }}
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
        "${check[@]}" --format markdown >> "$GITHUB_STEP_SUMMARY" 2> /dev/null || true
        "${check[@]}" --format github
