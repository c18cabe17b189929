-- What the replicas that run solves do. A lease has a holder's name that is never used again, and
-- only the holder that the record names can write to it. That is what fences off a paused replica.

-- A solve fails when it has lost this many owners.
local MOST_ATTEMPTS = 5

local function hold(id, holder, millis)
  redis.call('ZADD', LEASES, now + millis, id)
  set(id, 'holder', holder, 'takes_revisions', holder)
  keep(id, LIFE)
end

-- Ends the lease, if there is one. The solve's entry waits for another holder, or leaves the queue.
local function let_go(id, to_wait)
  local holder, lane, entry = unpack(redis.call('HMGET', record(id), 'holder', 'lane', 'entry'))
  redis.call('ZREM', LEASES, id)
  redis.call('HDEL', record(id), 'holder')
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
  redis.call('UNLINK', input(id))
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
  redis.call('ZREM', LEASES, id)
  if redis.call('HINCRBY', record(id), 'deaths', 1) >= MOST_ATTEMPTS and not has(id, 'stop') then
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

-- Returns the solve's id, the heap that it needs, and whether it is on its last attempt. A replica
-- runs one such solve at a time, so that one that kills its owners takes no other with it.
function operations.take(lane, replica, holder, millis, free_heap, takes_last_attempt)
  local function on_last_attempt(id)
    return tonumber(get(id, 'deaths') or 0) >= MOST_ATTEMPTS - 1
  end
  local function suits(id)
    if is_ours(id) and not exists(input(id)) then
      finish(id, 'evicted')
      return false
    end
    return is_ours(id)
      and not has(id, 'declined:' .. replica)
      and tonumber(get(id, 'heap')) <= tonumber(free_heap)
      and (takes_last_attempt == 'true' or not on_last_attempt(id))
  end
  local id = count_waiting(lane) > 0 and claim(lane, holder, suits)
  if not id then
    return {}
  end
  hold(id, holder, millis)
  return { id, tonumber(get(id, 'heap')), on_last_attempt(id) and 1 or 0 }
end

-- Writes the fields and takes the step. Returns a verdict, and the improvement that is now stored.
-- Fields that are of another revision than the record's are not written, and cannot end the solve.
-- Redis refuses only a script's first write for lack of memory, so that one must take none.
function operations.save(id, holder, millis, step, revision, ...)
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
function operations.survey(ends_leases, most_bytes)
  redis.call('ZREM', LEASES, '')
  prune(tonumber(most_bytes))
  local lapsed, failed = 0, 0
  for _, id in ipairs(ends_leases == 'true' and redis.call('ZRANGEBYSCORE', LEASES, '-inf', now) or {}) do
    if not exists(record(id)) then
      redis.call('ZREM', LEASES, id)
    elseif is_ours(id) then
      lapsed = lapsed + 1
      failed = failed + (lapse(id) and 1 or 0)
    end
  end
  return { count_waiting('short'), count_waiting('long'), lapsed, failed }
end
