-- What the replicas that run solves do. A lease has a holder's name that is never used again, and
-- only the holder that the record names can write to it. That is what fences off a paused replica.

-- A solve fails when it has lost this many owners.
local MOST_ATTEMPTS = 5

-- A solve fails when no replica could run it for this many milliseconds, which outlast a restart.
local PATIENCE_WITH_DECLINED = 5 * 60 * 1000

local function hold(id, holder, millis)
  call('ZADD', LEASES, now + millis, id)
  set(id, 'holder', holder, 'takes_revisions', holder)
  keep(id, LIFE)
end

-- Ends the lease, if there is one. The solve's entry waits for another holder, or leaves the queue.
local function let_go(id, to_wait)
  local holder, lane, entry = unpack(call('HMGET', record(id), 'holder', 'lane', 'entry'))
  call('ZREM', LEASES, id)
  call('HDEL', record(id), 'holder', 'unsuited')
  if lane and exists(queue(lane)) then
    if to_wait then
      assign(lane, entry, NOBODY)
    else
      dequeue(lane, entry)
    end
    if holder then
      dismiss(lane, holder)
    end
  end
end

-- An ending says why a solve ended that had no owner to say so.
local function finish(id, ending)
  let_go(id, false)
  call('UNLINK', input(id))
  set(id, 'ended', now)
  if ending then
    set(id, 'ending', ending)
  end
  retain(id)
end

local function requeue(id)
  if has(id, 'stop') then
    finish(id, 'stopped')
  else
    let_go(id, true)
  end
end

-- Returns whether the solve has failed for the loss of its owner.
local function lapse(id)
  if not has(id, 'lane') then
    finish(id, 'abandoned')
    return true
  end
  call('ZREM', LEASES, id)
  if call('HINCRBY', record(id), 'deaths', 1) >= MOST_ATTEMPTS and not has(id, 'stop') then
    finish(id, 'deadly')
    return true
  end
  requeue(id)
  return false
end

-- Makes the record of a solve that runs for a call of Solve, and so never waits in the queue.
function operations.open(id, holder, millis, ...)
  if not exists(record(id)) then
    create(id, ...)
    hold(id, holder, millis)
  end
end

-- Returns the solve's id, its caller, the heap that it needs, and whether it is on its last attempt. A
-- replica runs one such solve at a time, so that one that kills its owners takes no other with it.
-- Further arguments are callers, each with the heap that is free for it in place of free_heap.
function operations.take(lane, replica, holder, millis, free_heap, takes_last_attempt)
  local free_for = {}
  for i = 8, #ARGV, 2 do
    free_for[ARGV[i]] = ARGV[i + 1]
  end
  local waiting = in_fair_order(lane)
  for position, solve in ipairs(waiting) do
    local id = solve.id
    -- Usually the first suits. If not, all the records are asked for at once.
    if not want('solve:' .. id) then
      need_records(position > 1 and ids_of(waiting) or {})
    end
    if not exists(record(id)) then
      dequeue(lane, solve.entry)
    elseif is_ours(id) and not has(id, 'declined:' .. replica) then
      local caller, heap = get(id, 'caller'), tonumber(get(id, 'heap'))
      local last_attempt = tonumber(get(id, 'deaths') or 0) >= MOST_ATTEMPTS - 1
      if heap <= tonumber(free_for[caller] or free_heap) and (takes_last_attempt == 'true' or not last_attempt) then
        need_solves({ id })
        if exists(input(id)) then
          claim(lane, solve, holder)
          hold(id, holder, millis)
          return { id, caller, heap, last_attempt and 1 or 0 }
        end
        finish(id, 'evicted')
      end
    end
  end
  return {}
end

-- Fails the waiting solves that no replica can run, and returns how many. A replica that cannot run
-- a solve notes the time in its record. Any that can, however busy it is, takes that note away.
function operations.review(replica, whole_heap, may_fail)
  local waiting, overdue = ids_of(all_waiting()), {}
  need_records(waiting)
  for _, id in ipairs(waiting) do
    if is_ours(id) then
      if not has(id, 'declined:' .. replica) and tonumber(get(id, 'heap')) <= tonumber(whole_heap) then
        call('HDEL', record(id), 'unsuited')
      elseif not has(id, 'unsuited') then
        set(id, 'unsuited', now)
      elseif may_fail == 'true' and now - get(id, 'unsuited') >= PATIENCE_WITH_DECLINED then
        table.insert(overdue, id)
      end
    end
  end
  need_solves(overdue)
  for _, id in ipairs(overdue) do
    finish(id, 'declined')
  end
  return { #overdue }
end

-- Writes the fields and takes the step. Returns a verdict, and the improvement that is now stored.
-- Fields that are of another revision than the record's are not written, and cannot end the solve.
-- Redis refuses only a script's first write for lack of memory, so that one must take none.
function operations.save(id, holder, millis, step, revision, ...)
  need_solves({ id })
  if not exists(record(id)) then
    return { 'missing' }
  elseif not is_ours(id) or get(id, 'holder') ~= holder then
    return { 'fenced' }
  end
  keep(id, LIFE)
  local lead = revision == 'any' and 0 or tonumber(revision) - revision_of(id)
  if lead > 0 then
    return { 'behind' }
  end
  local had_plan = has(id, 'improvement')
  if lead == 0 then
    set(id, ...)
  end
  if step == 'hold' then
    hold(id, holder, millis)
  elseif step == 'finish' and lead == 0 then
    finish(id)
  else
    requeue(id)
  end
  if lead < 0 then
    return { 'revised' }
  end
  local verdict, improvement = has(id, 'stop') and 'stop' or 'saved', get(id, 'improvement')
  if improvement and not had_plan then
    announce(id)
  end
  return improvement and { verdict, 'improvement', improvement } or { verdict }
end

-- Returns how many solves wait in each lane, how many leases lapsed, and how many solves failed for
-- it. It always writes, so that it fails on a Redis that takes no writes.
function operations.survey(ends_leases)
  call('ZREM', LEASES, '')
  local run_out = ends_leases == 'true' and call('ZRANGEBYSCORE', LEASES, '-inf', now) or {}
  need_solves(run_out)
  local lapsed, failed = 0, 0
  for _, id in ipairs(run_out) do
    if not exists(record(id)) then
      call('ZREM', LEASES, id)
    elseif is_ours(id) then
      lapsed = lapsed + 1
      failed = failed + (lapse(id) and 1 or 0)
    end
  end
  return { count_waiting('short'), count_waiting('long'), lapsed, failed }
end
