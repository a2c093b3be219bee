FROM mcr.microsoft.com/dotnet/sdk:8.0-alpine AS build
COPY . .
RUN dotnet publish App --output /out

FROM mcr.microsoft.com/dotnet/runtime:8.0-alpine
COPY --from=build /out /app
ENTRYPOINT ["dotnet", "/app/App.dll"]
