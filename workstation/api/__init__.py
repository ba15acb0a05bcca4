"""The JSON API: tokens, endpoints, the stream, and their OpenAPI description."""
