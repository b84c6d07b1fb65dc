package io.forerun.api.access;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.SecurityFilterChain;

/** The service is open to whoever can reach its address. */
@Configuration(proxyBeanMethods = false)
class AccessConfiguration {

  @Bean
  SecurityFilterChain access(HttpSecurity http) {
    return http.csrf(AbstractHttpConfigurer::disable).build();
  }

  /** Without one, Spring Boot makes up a user and logs its password. */
  @Bean
  AuthenticationManager authentication() {
    return caller -> caller;
  }
}
