-- A revision replaces a record's problem and drops its plans in one step. From then on, nothing that
-- was found for an earlier revision can be saved.

-- Makes a revision the record's own. The field 'before' keeps the time and iterations spent so far.
local function begin_revision(id, ...)
  set(id, 'before', get(id, 'solve'), ...)
  call('HDEL', record(id), 'plan', 'summary', 'improvement', 'history')
  announce(id)
end

-- Returns 1 if the uploaded request has become the solve's next revision, and otherwise 0 and a view.
function operations.revise(id, revision, upload, pieces, ...)
  need_solves({ id })
  local open = is_ours(id) and has(id, 'lane') and not has(id, 'ended') and not has(id, 'stop')
  if not open or revision_of(id) + 1 ~= tonumber(revision) then
    return { 0, view(id, '') }
  end
  if call('LLEN', input(upload)) ~= tonumber(pieces) then
    return redis.error_reply(PART_LOST)
  end
  -- Only revisions need these two commands. They come first, so an ACL that lacks one changes nothing.
  local fields = call('HKEYS', record(id))
  call('RENAME', input(upload), input(id))
  begin_revision(id, ...)
  keep(id, LIFE)
  for _, field in ipairs(fields) do
    if field == 'unsuited' or string.find(field, '^declined:') then
      call('HDEL', record(id), field)
    end
  end
  -- An owner of an older release would not go on with it. The new format fences that owner off.
  if has(id, 'holder') and get(id, 'holder') ~= get(id, 'takes_revisions') then
    let_go(id, true)
  end
  return { 1 }
end

-- Brings a record up to its owner's revision: that of a call of Solve, or one that Redis has lost.
-- The stored request is an older one, which no other replica must go on with.
function operations.advance(id, holder, revision, ...)
  if is_ours(id) and get(id, 'holder') == holder and revision_of(id) < tonumber(revision) then
    begin_revision(id, ...)
    call('UNLINK', input(id))
  end
end
