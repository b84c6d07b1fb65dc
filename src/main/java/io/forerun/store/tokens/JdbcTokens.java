package io.forerun.store.tokens;

import io.forerun.Failure;
import io.forerun.store.Database;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;

/**
 * The tokens through plain JDBC, for what cannot wait for JPA to start: the command line, and a
 * service's first request. Every method throws a {@link Failure} if the database cannot be used.
 */
public final class JdbcTokens implements Tokens {
  private static final String INSERT =
      "insert into token (hash, name, scope, streams, created_at)"
          + " values (?, ?, ?, ?, date_trunc('second', now())) returning *";
  private static final String REVOKE =
      "update token set revoked_at = coalesce(revoked_at, date_trunc('second', now()))"
          + " where id = ? returning *";

  private final DataSource connections;

  public JdbcTokens(DataSource connections) {
    this.connections = connections;
  }

  @Override
  public Issued create(Grant grant) {
    Secret secret = Secret.random();
    String[] streams = grant.streams().toArray(String[]::new);
    Map<String, Token> made =
        query(INSERT, secret.hash(), grant.name(), grant.scope().toString(), streams);
    return new Issued(made.values().iterator().next(), secret);
  }

  @Override
  public List<Token> list() {
    return List.copyOf(byHash().values());
  }

  @Override
  public boolean revoke(long id) {
    return !query(REVOKE, id).isEmpty();
  }

  /** Returns every token, revoked or not, by the hash of its secret. */
  public Map<String, Token> byHash() {
    return query("select * from token order by id");
  }

  private Map<String, Token> query(String sql, Object... arguments) {
    try (Connection connection = connections.getConnection();
        PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < arguments.length; i++) {
        statement.setObject(i + 1, arguments[i]);
      }
      Map<String, Token> tokens = new LinkedHashMap<>();
      for (ResultSet row = statement.executeQuery(); row.next(); ) {
        tokens.put(row.getString("hash"), token(row));
      }
      return tokens;
    } catch (SQLException e) {
      throw new Failure("Cannot use the tokens in the database: " + Database.cause(e), e);
    }
  }

  private static Token token(ResultSet row) throws SQLException {
    List<String> streams = List.of((String[]) row.getArray("streams").getArray());
    Timestamp revoked = row.getTimestamp("revoked_at");
    return new Token(
        row.getLong("id"),
        new Grant(row.getString("name"), Scope.named(row.getString("scope")), streams),
        row.getTimestamp("created_at").toInstant(),
        revoked == null ? null : revoked.toInstant());
  }
}
