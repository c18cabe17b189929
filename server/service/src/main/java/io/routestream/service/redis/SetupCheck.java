package io.routestream.service.redis;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import redis.clients.jedis.CommandArguments;
import redis.clients.jedis.Protocol.Command;

/** Warns of Redis's settings that would otherwise lose or delay solves unnoticed. */
final class SetupCheck {
  private static final Pattern POLICY = Pattern.compile("maxmemory_policy:(\\S+)");

  private SetupCheck() {}

  static void run(RedisConnection connection) {
    // Managed services often forbid CONFIG GET, but allow INFO.
    Object memory =
        connection.tryCommand(
            new CommandArguments(Command.INFO).add("memory"),
            "cannot check Redis's maxmemory-policy");
    Matcher policy = POLICY.matcher(memory == null ? "" : Script.text(memory));
    if (policy.find() && !policy.group(1).equals("noeviction")) {
      connection
          .warnings()
          .setting(
              "Redis may evict accepted solves; set its maxmemory-policy to noeviction",
              "maxmemory-policy is " + policy.group(1));
    }
    connection.tryCommand(
        new CommandArguments(Command.PUBLISH).add(Announcements.CHANNEL).add(""),
        Announcements.REFUSED);
  }
}
