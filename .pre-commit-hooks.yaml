- id: restli-compat
  name: Rest.li API compatibility
  description: Fails a commit that breaks the published Rest.li API.
  language: node
  entry: restli-compat check --staged
  args: [--compat, backwards]
  pass_filenames: false
  # pre-commit hides deleted files from its `files` filter, and deleting a resource is a break.
  always_run: true
